/** The codes of one-api, for users, keys, channels and channel keys. Only the last is ever disabled automatically. */
export const STATUS = { enabled: 1, disabled: 2, autoDisabled: 3 } as const;
