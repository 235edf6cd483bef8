export const EXIT = { failed: 1, usage: 2, interrupted: 130 } as const;

/** Ends a command with a message. `details` join the message in the JSON result. */
export class CommandError extends Error {
  /** Set by a command that has begun its JSON result, and so has to finish it. */
  isInOutput = false;

  constructor(
    message: string,
    readonly exitCode: number,
    readonly details: object = {},
  ) {
    super(message);
  }
}

/** The command line is wrong, or names something that is not there. */
export class UsageError extends CommandError {
  constructor(message: string, details?: object) {
    super(message, EXIT.usage, details);
  }
}

/** The design or its data is wrong. */
export class CheckError extends CommandError {
  constructor(message: string, details?: object) {
    super(message, EXIT.failed, details);
  }
}

export class Interrupted extends CommandError {
  constructor() {
    super('interrupted', EXIT.interrupted);
  }
}
