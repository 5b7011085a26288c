import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";

/** Each is read in a few milliseconds, and between them the gateway goes on paging. */
const CHUNK_BYTES = 2 ** 17;

/** Changes when the file does, without its being read. */
export async function stampOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  return `${found?.size} ${found?.mtimeMs} ${found?.ctimeMs}`;
}

export async function openingOf(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(1024) });
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** A text file, a piece at a time. UTF-16 comes as UTF-8, and all else as it is. */
export async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const [first, second] = await openingOf(path);
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  const decoder = (isLittle || isBig) && new TextDecoder(isLittle ? "utf-16le" : "utf-16be");
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }))
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
}
