import path from 'node:path';

const EDCONNECT_NAME = /^([a-z0-9]{8})(?:\.(?:dat|txt|xml|\d+))+(?:\.gz)?$/i;

/** The class that EDconnect named a file after, as in `idsa26op.dat` and `IDSA26OP.001`. */
export function classFromFileName(name: string): string | undefined {
  return EDCONNECT_NAME.exec(path.basename(name))?.[1]?.toUpperCase();
}
