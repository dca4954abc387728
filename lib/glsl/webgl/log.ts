/** Logs in the form of a browser's, which libraries such as three.js parse. @module */
import { parseLogRow, toUserName } from "../log.ts";
import type { GlslError } from "../token.ts";

const MAX_SUBJECT = 80;

/** The log of a shader that we refuse. It is ASCII, whatever the source has. */
export function errorLog({ line, subject, message }: GlslError): string {
  const row = `ERROR: 0:${line}: '${subject.slice(0, MAX_SUBJECT)}' : ${message}`;
  return `${row.replace(/[^ -~]/g, "?")}\n`;
}

/** A driver's compile or link log, in the browser's form and with the user's names. */
export function browserLog(driverLog: string): string {
  return toUserName(driverLog).split("\n").map((row) => {
    const { kind, line, message } = parseLogRow(row) ?? {};
    return kind ? `${kind.toUpperCase()}: 0:${line}: ${message}` : row;
  }).join("\n");
}
