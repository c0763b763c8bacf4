import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { confirm, type Act } from '../invocation';
import { alreadySaved } from '../problems';
import { addSpecOptions } from '../spec-options';
import { endText } from '../text/spec-text';
import { table } from '../text/table-text';
import { specOf } from './copy';

export function addSave(program: Command, act: Act): void {
  const save = program
    .command('save')
    .summary('save a transfer without running it')
    .description('Saves the transfer that "copy" would run with these options, less any password.')
    .usage('NAME --from SOURCE --to TARGET [options]')
    .argument('<NAME>', 'a name, which the app lists too, or a file that ends in .plumline.yaml');
  const given = addSpecOptions(save);
  save.option('--replace', 'save over one that exists').action(
    act(async ({ core }, name: string, { replace }: { replace?: boolean }) => {
      const spec = await specOf(core, given);
      const isFile = /\.ya?ml$/i.test(name);
      const taken = isFile
        ? existsSync(name)
        : (await core.invoke('saved.list', {})).some((each) => each.name === name);
      if (taken && !replace) throw alreadySaved(name);
      if (isFile) await core.savedFiles.saveAsFile(name, spec);
      const path = isFile ? name : (await core.invoke('saved.save', { name, spec })).path;
      return confirm(`Saved in ${path}.`, { path });
    }),
  );
}

export function addSaved(program: Command, act: Act): void {
  const saved = program.command('saved').description('list and remove saved transfers');

  saved
    .command('list', { isDefault: true })
    .description('list the transfers saved by name')
    .action(
      act(async ({ core }) => {
        const transfers = await core.invoke('saved.list', {});
        const rows = transfers.map(({ name, spec, path }) => [
          name,
          endText(spec.source),
          endText(spec.target),
          path,
        ]);
        return {
          data: { transfers },
          lines: table(['NAME', 'FROM', 'TO', 'FILE'], rows, 'No transfer is saved.'),
        };
      }),
    );

  saved
    .command('remove <NAME>')
    .description('remove one')
    .action(
      act(async ({ core }, name: string) => {
        await core.invoke('saved.remove', { name });
        return confirm(`Removed the transfer "${name}".`);
      }),
    );
}
