/** What a route answers with in place of JSON: a file, to be saved under a name. */
export class Download {
  readonly name: string;
  readonly mediaType: string;
  readonly text: string;

  constructor(name: string, mediaType: string, text: string) {
    this.name = name;
    this.mediaType = mediaType;
    this.text = text;
  }
}
