import { createPrivateKey, type KeyObject } from "node:crypto";
import { z } from "zod";
import { readTextFile } from "../../kernel/text-file.ts";
import { listed } from "../../kernel/wording/plain.ts";

export interface ServiceAccount {
  readonly email: string;
  /** Not a string, so that it cannot be printed by mistake. */
  readonly key: KeyObject;
}

const KEY_FILE = z.object({ client_email: z.string(), private_key: z.string() });

/** Reads the key file that Google gives for a service account. A parser's own error would quote the key. */
export const serviceAccountFile = z.string().transform((path, context): ServiceAccount => {
  let problem = "must name a file that can be read";
  try {
    const json = readTextFile(path);
    problem = "must name a service account's JSON key file, as Google gives it";
    const { client_email: email, private_key: pem } = KEY_FILE.parse(JSON.parse(json));
    return { email, key: createPrivateKey(pem) };
  } catch {
    context.addIssue({ code: "custom", message: problem });
    return z.NEVER;
  }
});

/** Each of these chooses a way to get a token. */
const GRANTS = ["SMTP_OAUTH_TENANT", "SMTP_OAUTH_REFRESH_TOKEN", "SMTP_OAUTH_KEY_FILE"];

export function rivalSignIns(given: Readonly<Record<string, string | undefined>>): string[] {
  const chosen = GRANTS.filter((name) => given[name]);
  return chosen.length > 1 ? [`${listed(chosen)} are different ways to sign in, so only one may be set.`] : [];
}
