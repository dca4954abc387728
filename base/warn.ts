/** Reports a fault that the program can survive, on standard error. */
export function warn(message: string): void {
  console.warn(`glsandbox: ${message}`);
}
