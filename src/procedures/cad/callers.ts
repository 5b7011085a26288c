const PHONE_NUMBER =
  /(?<![\d.-])(?:\+?1[ .-]?)?(?:\(\d{3}\) ?|\d{3}[ .-]?)\d{3}[ .-]?\d{4}(?![\d]|\.\d)|(?<![\d.-])\d{3}-\d{4}(?!\d)/g;
/** For a page whose layout has changed, so that its own labels may no longer match. */
const CALLER_LABEL =
  /\b(?:caller(?: name)?|name|rp|reporting party|contact)\s*[:=][^\n\\;|/]*?(?=\s+\w+:|[\n\\;|/]|$)/gi;

/** Blots out phone numbers, and the `secrets` that a page's private fields hold. */
export function withoutCaller(words: string, secrets: readonly string[] = []): string {
  return secrets
    .flatMap(spellingsOf)
    .filter((secret) => secret.length > 2)
    .reduce((sofar, secret) => sofar.replaceAll(secret, "[caller]"), words.replace(PHONE_NUMBER, "[number]"))
    .replace(CALLER_LABEL, "[caller]");
}

/** A name either way round, and a number without its area code. One word of a name may also be the road's. */
function spellingsOf(secret: string): string[] {
  const digits = secret.replace(/\D/g, "");
  const [last, first] = secret.split(/, ?/);
  return [secret, ...(first ? [`${first} ${last}`] : []), ...(digits.length >= 10 ? [digits.slice(-7)] : [])];
}
