// npm runs this after an install in a checkout, before it packs, and in the clone of a git URL.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { name } = require('../package.json');

const root = path.join(__dirname, '..');

function npm(...args) {
  execFileSync('npm', [...args, '--ignore-scripts'], { cwd: root, stdio: ['ignore', 2, 2] });
}

/** `install` keeps the addons that are built already, as after `npm ci --omit=dev`. */
function addCompiler(command) {
  const here = ['--global=false', '--location=project', `--prefix=${root}`];
  npm(command, '--include=dev', '--no-save', '--no-dry-run', ...here);
  // No script has run, so ensure-installed.js must not take this for a whole install.
  fs.rmSync(path.join(root, 'node_modules', '.package-lock.json'), { force: true });
}

/** The compiler never removes the output of a source file that has gone. */
function removeStaleOutput() {
  const dist = path.join(root, 'dist');
  for (const file of fs.existsSync(dist) ? fs.readdirSync(dist, { recursive: true }) : []) {
    const source = file.replace(/\.(js|d\.ts)$/, '.ts');
    const keptByBuild = /^(\.tsbuildinfo$|layouts($|\/))/.test(file);
    if (keptByBuild || fs.existsSync(path.join(root, 'src', source))) continue;
    fs.rmSync(path.join(dist, file), { recursive: true, force: true });
  }
}

/**
 * For `npm install --global GIT-URL`, npm runs an install in its temporary clone, and that
 * inherits `--global`. So the clone gets no compiler, and a link to it, soon to dangle, takes the
 * place of the package that is being unpacked. This finds that link.
 */
function mistakenLink() {
  const { npm_config_global: global, npm_config_location: location } = process.env;
  if (!process.env._PACOTE_NO_PREPARE_ || (global !== 'true' && location !== 'global')) return;
  const link = path.join(process.env.npm_config_global_prefix, 'lib', 'node_modules', name);
  return fs.existsSync(link) && fs.realpathSync(link) === root ? link : undefined;
}

const link = mistakenLink();
if (link) {
  fs.unlinkSync(link);
  fs.mkdirSync(link);
}
if (link || !fs.existsSync(path.join(root, 'node_modules', 'typescript')))
  addCompiler(link ? 'ci' : 'install');
removeStaleOutput();
require('./build.js');
// Puts back the dependencies that the link displaced. The outer install then builds them.
if (link) npm('install', '--global', '--install-links', root);
