import type { Files } from "../workers/messages.ts";
import { runForText } from "./command.ts";
import { picture } from "./pictures.ts";
import { body, commands, hint } from "./pieces.ts";

/** The picture of a role's states, which is red where the role is stranded, and its command. */
export async function machineOf(role: string, file: string, files: Files, signal: AbortSignal): Promise<HTMLElement[]> {
  if (role === "") return [body(hint("A role without a name cannot be drawn alone."))];
  // A name that starts with a dash would be taken for an option.
  const named = role.startsWith("-") ? [`--role=${role}`] : ["--role", role];
  const drawn = await runForText({ args: ["project", file, ...named, "--to", "dot"], files }, signal);
  return [await picture(drawn.stdout, `The state machine of ${role}`, signal), commands(drawn)];
}
