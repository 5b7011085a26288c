export const coverageSections = {};
