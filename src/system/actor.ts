import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';

/** The login uid of a process that no one logged in to start, such as a service. */
const NO_LOGIN = 2 ** 32 - 1;

/** Who is running the program, for the audit trail. Under sudo or su, the person behind it. */
export function actor(): string {
  const { SUDO_USER: sudoer } = process.env;
  // From a root shell, sudo names root. The kernel still knows who logged in.
  if (sudoer && sudoer !== 'root') return sudoer;
  return loginName() ?? (sudoer || ownName());
}

function loginName(): string | undefined {
  try {
    const uid = Number(readFileSync('/proc/self/loginuid', 'utf8'));
    if (uid === NO_LOGIN || uid === process.getuid?.()) return undefined;
    // `id` also knows the users of a directory service.
    const name = execFileSync('/usr/bin/id', ['-nu', String(uid)], { stdio: 'pipe' });
    return name.toString().trim();
  } catch {
    return undefined;
  }
}

function ownName(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`; // A container may have no name for its user.
  }
}
