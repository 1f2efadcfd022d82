export { default as audit } from './audit.json';
export { default as channels } from './channels.json';
export { default as common } from './common.json';
export { default as receipts } from './receipts.json';
export { default as requestLog } from './requestLog.json';
export { default as settings } from './settings.json';
export { default as shell } from './shell.json';
export { default as signIn } from './signIn.json';
