/** Something outside the design went wrong: a file, a folder or another program. The message is for the user. */
export class EnvironmentError extends Error {}

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is larger than the system allows'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is a file, not a folder'],
  ['EEXIST', 'a file of that name is in the way'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['EBUSY', 'another program is using it'],
  ['ELOOP', 'its links form a loop'],
  ['ERR_FS_FILE_TOO_LARGE', 'it is too large'],
]);

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

/** A system error as "cannot ACTION: CAUSE". Any other error comes back as it is. */
export function explained(action: string, error: unknown): unknown {
  const cause = CAUSES.get(errorCode(error) ?? '') ?? (error instanceof Error && 'syscall' in error && error.message);
  return cause ? new EnvironmentError(`cannot ${action}: ${cause}`, { cause: error }) : error;
}

/** Awaits file work, and puts its failure in the user's terms. */
export async function attempt<T>(action: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw explained(action, error);
  }
}
