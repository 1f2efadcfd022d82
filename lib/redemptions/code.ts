import { hashToken, randomToken } from '@/lib/secrets';

/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const GROUPS = 4;
const GROUP_LENGTH = 5;

/** 100 random bits, such as `7KQ2M-X0B4T-9HWZC-R5N3E`. */
export function newCode(): string {
  return Array.from({ length: GROUPS }, () => randomToken(GROUP_LENGTH, ALPHABET)).join('-');
}

/** What is stored of a code. Case, spacing, full-width forms and look-alike letters make no difference. */
export function storedCode(typed: string): { codeHash: string; hint: string } {
  const characters = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');
  return { codeHash: hashToken(characters), hint: characters.slice(-GROUP_LENGTH) };
}
