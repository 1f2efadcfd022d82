/** Prints whether a target is met. A miss is a finding, not a failure of the run. */
export function target(claim: string, isMet: boolean): void {
  console.log(`  ${isMet ? 'met   ' : 'MISSED'}  ${claim}`);
}

/** Prints something that must hold, and fails the run if it does not. */
export function proof(claim: string, holds: boolean): void {
  console.log(`  ${holds ? 'proved' : 'FAILED'}  ${claim}`);
  if (!holds) process.exitCode = 1;
}

export function figure(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
