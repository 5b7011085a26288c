/** What an open console hears from the gateway twice a second. */
export interface Beat {
  /** Changes whenever any process has written anything. */
  readonly version: string;
  readonly now: number;
}
