import { run } from '../install/programs.js';
import { read } from '../install/repository-files.js';
import { MAIN } from '../support/saigd.js';

/** The guide's commands run as the test's own user. Those that would change the host do nothing. */
const STAND_INS = `
  set -euo pipefail
  saigd() { "$NODE" "$MAIN" "$@"; }
  install() {
    local kept=()
    while (($#)); do if [[ $1 == -[og] ]]; then shift; else kept+=("$1"); fi; shift; done
    command install "\${kept[@]}"
  }
  sudoedit() { ls "$@" >/dev/null; }
  sudo() {
    if [[ $1 == -u ]]; then shift 2; fi
    case $1 in
      groupadd | usermod | chgrp | systemctl) ;;
      saigd | install | tee | ls | rm | chmod | ssh-keygen) "$@" ;;
      *) echo "the test has no rule for sudo $1" >&2; return 1 ;;
    esac
  }
`;

/** The examples of docs/school.md, with every absolute path moved under `root`. */
export function schoolGuide(root: string) {
  const underRoot = (text: string) => text.replace(/(?<=[ [])\/(?!dev\/null)(?=\w)/g, `${root}/`);
  const unused = [...read('docs/school.md').matchAll(/^( *)```\w+\n(.*?)^\1```/gms)].map(
    ([, indent, text]) => text.replace(new RegExp(`^${indent}`, 'gm'), ''),
  );

  /** The first example that holds these words, and has not been taken yet. */
  function take(words: string) {
    const index = unused.findIndex((text) => text.includes(words));
    if (index < 0) throw new Error(`the guide has no further example with "${words}"`);
    return underRoot(unused.splice(index, 1)[0]);
  }

  async function shell(script: string) {
    const SAIGD_CONFIG = `${root}/etc/saigd/saigd.yaml`;
    const env = { ...process.env, NODE: process.execPath, MAIN, SAIGD_CONFIG };
    const { code, stdout, stderr } = await run('bash', ['-c', STAND_INS + script], {
      cwd: root,
      env,
    });
    if (code !== 0) throw new Error(`${script} gave ${code}:\n${stdout}${stderr}`);
    return stdout;
  }

  /** Runs the lines that start with `$`, and expects the others as their output. */
  async function transcript(words: string) {
    const text = take(words);
    const timeless = (output: string) => output.replace(/\d{4}-\d\d-\d\d [\d:]+/g, 'TIME');
    const printed = await shell(text.match(/(?<=^\$ ).*/gm).join('\n'));
    expect(timeless(printed)).toBe(timeless(text.replace(/^\$ .*\n/gm, '')));
  }

  return { unused, underRoot, take, shell, transcript, run: (words: string) => shell(take(words)) };
}
