// Takes the README's picture: the packaged extension in a real VS Code, on the sample log.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Driver } from '../test/ui/driver.mjs';
import { root } from './lib/project.mjs';
import { writeSampleLog } from './lib/sample.mjs';

const ui = await new Driver().start({ viewport: { width: 1280, height: 560 } });
try {
  await writeSampleLog(join(ui.folder, 'shop.log'));
  await ui.theme('Dark Modern');
  await ui.reset();
  await ui.resizeSideBar(480);
  await ui.openFile('shop.log');
  await ui.find('ERROR');
  await ui.row(/^Lines? \d/).click();
  await ui.page.mouse.move(800, 0);
  await sleep(2000);
  await ui.page.screenshot({ path: join(root, 'media', 'screenshot.png') });
} finally {
  await ui.close();
}
