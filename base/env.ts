/** An environment variable, if the program may already read it. This never causes a prompt. */
export function grantedEnv(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) : undefined;
}
