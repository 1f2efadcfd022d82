export { default as common } from './common.json';
export { default as receipts } from './receipts.json';
export { default as shell } from './shell.json';
export { default as signIn } from './signIn.json';
