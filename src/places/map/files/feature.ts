/** A polygon in a grid file, whatever the file's format. */
export interface Feature {
  readonly properties: Readonly<Record<string, unknown>>;
  /** Each is longitude, latitude, longitude, latitude and so on. None, if it is no polygon. */
  readonly rings: readonly (readonly number[])[];
}
