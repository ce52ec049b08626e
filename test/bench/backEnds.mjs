import { serveModule } from '../editor/support/browserPage.mjs';
import { setup } from '../editor/support/installEditor.mjs';
import { figure, modelFor, report } from './support.mjs';

export async function backEnds() {
  setup();
  const [model, page] = [await modelFor(6), await serveModule(new URL('backEndsPage.mjs', import.meta.url))];
  try {
    const rows = [];
    for (const offer of await page.call('offers')) {
      const runs = [];
      while (runs.length < 3) runs.push(await page.call('measure', model, offer.backEnd));
      rows.push({ ...offer, ...runs.sort((a, b) => a.total - b.total)[1] });
    }
    const core = rows.find(({ backEnd }) => backEnd === 'core');
    for (const { backEnd, isSoftware, workspace, map, total } of rows) {
      const times = `${figure(workspace)} ms for 100,000 samples, ${figure(map)} ms for a 256 × 256 map`;
      report(
        `\`${backEnd}\`${isSoftware ? ' (software-rendered)' : ''}: ${times}`,
        total / core.total,
        "× the core's time",
      );
    }
    const [chosen] = rows;
    const fastest = Math.min(...rows.filter((row) => row !== core).map(({ total }) => total));
    report(`the default, \`${chosen.backEnd}\`, against the fastest gpu.js back end`, chosen.total / fastest, '×', {
      atMost: 1.5,
    });
    report('the default: first points', chosen.first / 1000, ' s', { atMost: 1 });
  } finally {
    await page.close();
  }
}
