import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findProgram, Refusal, run } from './programs.mjs';

const windows = process.platform === 'win32';
const programFiles = process.env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)';

/** What shows that a tool is there, and its package under each package manager. */
const tools = {
  browser: {
    programs: [
      ...(process.env.FERRITE_BROWSER ? [process.env.FERRITE_BROWSER] : []),
      'chromium',
      'chromium-browser',
      'google-chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      ...(windows ? [join(programFiles, 'Microsoft/Edge/Application/msedge.exe')] : []),
    ],
    packages: { 'apt-get': 'chromium', dnf: 'chromium', brew: 'google-chrome', winget: 'Microsoft.Edge' },
  },
  ripgrep: {
    programs: ['rg'],
    packages: { 'apt-get': 'ripgrep', dnf: 'ripgrep', brew: 'ripgrep', winget: 'BurntSushi.ripgrep.MSVC' },
  },
  compiler: {
    programs: windows ? [join(programFiles, 'Microsoft Visual Studio/Installer/vswhere.exe')] : ['g++', 'c++'],
    packages: { 'apt-get': 'g++', dnf: 'gcc-c++', brew: 'gcc', winget: 'Microsoft.VisualStudio.2022.BuildTools' },
  },
  make: { programs: ['make'], packages: { 'apt-get': 'make', dnf: 'make', brew: 'make' }, unneeded: windows },
  python: {
    programs: ['python3', 'py'],
    packages: { 'apt-get': 'python3', dnf: 'python3', brew: 'python', winget: 'Python.Python.3.12' },
  },
  git: { programs: ['git'], packages: { 'apt-get': 'git', dnf: 'git', brew: 'git', winget: 'Git.Git' } },
  OpenSSH: { programs: ['ssh'], packages: { 'apt-get': 'openssh-client', dnf: 'openssh-clients', brew: 'openssh' } },
  Regina: {
    programs: ['regina', 'rexx'],
    packages: { 'apt-get': 'regina-rexx', dnf: 'regina-rexx', brew: 'regina-rexx' },
  },
  gdb: { programs: ['gdb'], packages: { 'apt-get': 'gdb', dnf: 'gdb', brew: 'gdb' } },
  GnuCOBOL: { programs: ['cobc'], packages: { 'apt-get': 'gnucobol3', dnf: 'gnucobol', brew: 'gnucobol' } },
};

/** The commands that install packages. Only those that need root are run unasked. */
const installers = {
  'apt-get': { needsRoot: true, commands: (packages) => [['update'], ['install', '-y', ...packages]] },
  dnf: { needsRoot: true, commands: (packages) => [['install', '-y', ...packages]] },
  brew: { commands: (packages) => [['install', ...packages]] },
  winget: { commands: (packages) => packages.map((id) => ['install', '--exact', '--id', id]) },
};

/** Installs the missing tools as root or through sudo without a password, or else refuses with the exact command. */
export function ensureSystemPackages(...names) {
  const missing = names.filter((name) => !tools[name].unneeded && !findTool(name));
  if (missing.length === 0) return;

  const program = Object.keys(installers).find((name) => findProgram(name));
  const unknown = missing.filter((name) => !tools[name].packages[program]);
  if (unknown.length > 0) throw new Refusal(`Put these on the PATH, then try again: ${missing.join(', ')}.`);

  const { needsRoot, commands } = installers[program];
  const steps = commands(missing.map((name) => tools[name].packages[program])).map((args) => [program, ...args]);
  const elevation = needsRoot ? elevate() : undefined;
  if (!elevation) {
    const lines = steps.map((step) => `  ${needsRoot ? 'sudo ' : ''}${step.join(' ')}`);
    throw new Refusal([`Missing: ${missing.join(', ')}. Run this, then try again:`, ...lines].join('\n'));
  }
  console.error(`Installing ${missing.join(', ')}...`);
  for (const step of steps) {
    const [first, ...args] = [...elevation, ...step];
    run(first, args, { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  }
}

export function findTool(name) {
  return findProgram(...tools[name].programs);
}

/** The words to put before a command so that it runs as root, where that takes no password. */
function elevate() {
  if (process.getuid?.() === 0) return [];
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? ['sudo', '-n'] : undefined;
}
