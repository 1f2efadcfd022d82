import { ROLE } from '@/lib/auth/roles';

const PUBLIC_PAGES = ['/sign-in', '/sign-up', '/reference'];
const OWN_PAGES = ['home', 'keys', 'logs', 'videos', 'lineage', 'playground', 'prices', 'account'];

export const isPublicPage = (pathname: string) => PUBLIC_PAGES.includes(pathname);

/** Denies by default: a page that is not listed as everyone's own is for operators. */
export function mayOpenPage(role: number, pathname: string): boolean {
  return role >= ROLE.admin || OWN_PAGES.includes(pathname.split('/')[1] ?? '');
}

export const homePage = (role: number) => (role >= ROLE.admin ? '/admin' : '/home');

/** Where to go after signing in: the page that was asked for, if it is one of ours. */
export function pageAfterSignIn(asked: unknown): string {
  return typeof asked === 'string' && /^\/[a-z][^\s\\]*$/.test(asked) ? asked : '/';
}
