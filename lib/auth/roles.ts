export const ROLE = { user: 1, admin: 10, root: 100 } as const;

export type Access = 'public' | keyof typeof ROLE;

/** The first root, made at the first start. */
export const ADMIN_USERNAME = 'admin';
