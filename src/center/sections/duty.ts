export const dutySections = {};
