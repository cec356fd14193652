// A real VS Code from npm packages alone: code-server holds the same workbench and extension host.
import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { cache, installOnce, run } from './project.mjs';

export const EDITORS = {
  oldest: { version: '4.100.3', node: 20, addOns: ['@vscode/spdlog', 'native-watchdog'] },
  newest: { version: '4.139.1', node: 24, addOns: ['@vscode/spdlog', '@vscode/native-watchdog'] },
};

/** Installs one of `EDITORS` into the cache, with the Node that it needs, unless it is there. */
export function installCodeServer({ version, node, addOns }) {
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Put `code` on PATH, or use WSL.');
  }
  const name = `code-server-${version}`;
  const folder = join(cache, name);
  const nodePackage = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
  const nodeRoot = join(folder, 'node_modules', nodePackage);
  const home = join(folder, 'node_modules', 'code-server');
  const env = {
    ...process.env,
    PATH: join(nodeRoot, 'bin') + delimiter + process.env.PATH,
    npm_config_nodedir: nodeRoot,
  };
  installOnce(name, [`code-server@${version}`, `${nodePackage}@${node}`], () => {
    const npm = (cwd, args, more) => run('npm', [...args, '--loglevel=error'], { cwd, env: { ...env, ...more } });
    const vscode = join(home, 'lib', 'vscode');
    npm(vscode, ['install', '--omit=dev', '--ignore-scripts']);
    npm(join(vscode, 'extensions'), ['install', '--omit=dev', '--ignore-scripts']);
    npm(vscode, ['rebuild', ...addOns]);
    npm(folder, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });
  });
  return { node: join(nodeRoot, 'bin', 'node'), entry: join(home, 'out', 'node', 'entry.js'), env };
}

/**
 * Starts a server on a free loopback port, with its settings and extensions under `profile`.
 * It offers a terminal to whoever reaches it, so it always has a password.
 */
export async function startCodeServer({ node, entry, env }, { profile, password, vsix }) {
  const args = [entry, '--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions')];
  const options = {
    env: {
      ...env,
      PASSWORD: password,
      EXTENSIONS_GALLERY: '{}',
      XDG_CONFIG_HOME: join(profile, 'config'),
      XDG_DATA_HOME: join(profile, 'share'),
    },
  };
  if (vsix) {
    run(node, [...args, '--install-extension', vsix, '--force'], {
      ...options,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }

  const flags = ['--auth', 'password', '--disable-telemetry', '--disable-update-check', '--disable-workspace-trust'];
  const server = spawn(node, [...args, '--bind-addr', '127.0.0.1:0', ...flags], {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
    // An extension host outlives its page and its server, so all of them form a group that can be ended as one.
    detached: true,
  });
  const port = await new Promise((resolve, reject) => {
    let output = '';
    const read = (text) => {
      output = (output + text).slice(-4000);
      const found = /listening on http:\/\/127\.0\.0\.1:(\d+)/.exec(output);
      if (found) resolve(Number(found[1]));
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
  const origin = `http://127.0.0.1:${port}`;
  return {
    origin,
    /** The values of `payload` are paths. */
    urlOf(folder, payload = {}) {
      const entries = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://127.0.0.1:${port}${path}`]);
      return `${origin}/?${new URLSearchParams({ folder, payload: JSON.stringify(entries) })}`;
    },
    stop() {
      // Once it has ended, its id may be another process's.
      if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
    },
  };
}
