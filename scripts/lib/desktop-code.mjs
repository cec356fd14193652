import { realpathSync } from 'node:fs';
import { allOnPath } from './project.mjs';

/**
 * A `code` that can start a development host. The one in a remote terminal cannot: it only passes files to
 * the window that the terminal is in. Nor can a desktop one on a Linux machine that is reached without a screen.
 */
export function findDesktopCode(env = process.env, platform = process.platform) {
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY && !env.WSL_DISTRO_NAME) return undefined;
  return allOnPath(['code'], env).find((path) => !/[\\/]remote-cli[\\/]/.test(realpathSync(path)));
}
