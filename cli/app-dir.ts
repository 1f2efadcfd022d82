import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The installed package. All of the command's bundle lies directly in its dist/ folder. */
export const APP_DIR = dirname(dirname(fileURLToPath(import.meta.url)));
