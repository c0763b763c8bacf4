import type { Command } from 'commander';
import { once } from 'node:events';
import type { Act } from '../invocation';
import { numberOption } from '../number-option';
import { print } from '../terminal';

export function addServe(program: Command, act: Act): void {
  program
    .command('serve')
    .description('serve the full interface to a browser on this machine')
    .addOption(numberOption('--port <N>', 'the port, on loopback (default: any free one)', 0, 65535))
    .action(
      act(async ({ core, signal, json, quiet }, { port }: { port?: number }) => {
        const served = await (await import('../../web/serve')).serve(core, { port });
        const advice =
          'Open this address in a browser. Whoever has it can do all that you can. Ctrl+C stops.';
        if (!quiet) print(process.stderr, [advice]);
        print(process.stdout, [
          json ? JSON.stringify({ status: 'done', url: served.url, warnings: [] }) : served.url,
        ]);
        if (!signal.aborted) await once(signal, 'abort');
        await served.close();
        return { printed: true };
      }),
    );
}
