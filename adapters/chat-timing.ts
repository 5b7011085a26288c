/** Slack and Discord want an answer within 3 seconds. Past this, the reply follows separately. */
export const ANSWER_WITHIN_MS = 2000;
