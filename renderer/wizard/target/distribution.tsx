import { Lightbulb } from 'lucide-react';
import { Button, NumberInput, Segmented } from '../../design';
import { useWizard } from '../context';
import { isJob } from '../draft';
import { Chips } from '../fields/chips';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';
import { suggestKey } from './suggest-key';

const spreads = ['random', 'columns', 'replicated'] as const;
const storages = ['heap', 'row', 'column'] as const;

/** How a new Greenplum table is spread over the segments, and stored on them. */
export function Distribution() {
  const t = useStrings();
  const { draft, outline, edit } = useWizard();
  const { distribution, storage, compression, compressionLevel } = draft.toTable;
  const key = Array.isArray(distribution) ? distribution : undefined;
  const spread = Array.isArray(distribution) ? 'columns' : (distribution ?? 'random');
  const suggestion = outline && !isJob(draft) ? suggestKey(outline) : undefined;
  const suggested = [...(suggestion?.columns ?? [])];
  const appendOptimised = storage === undefined ? compression !== undefined : storage !== 'heap';
  const compressed = appendOptimised && compression !== undefined && compression !== 'none';

  return (
    <Section
      title={t('distribution')}
      summary={listed(
        key?.join(', ') || t(`spread.${spread}`),
        storage && t(`storage.${storage}`),
        compressed && compression,
      )}
      fields={['target.distribution', 'target.storage', 'target.compression', 'target.compressionLevel']}
      defaultOpen
    >
      <SpecField name="target.distribution" label={t('spread')} hint={t(`about.${spread}`)}>
        <Segmented
          label={t('spread')}
          value={spread}
          options={spreads.map((value) => ({ value, label: t(`spread.${value}`) }))}
          onChange={(value) =>
            edit('toTable', {
              distribution: value === 'columns' ? suggested : value === 'random' ? undefined : value,
            })
          }
        />
        {key && (
          <Chips
            value={key}
            suggestions={outline?.columns.flatMap(({ target }) => (target ? { value: target.name } : []))}
            placeholder={t('chooseColumns')}
            onChange={(columns = []) => edit('toTable', { distribution: columns })}
          />
        )}
      </SpecField>
      {suggestion && distribution === undefined && (
        <div className="row wizard-suggestion">
          <Lightbulb />
          <span className="grow">{t(`suggest.${suggestion.because}`, { names: suggested.join(', ') })}</span>
          <Button size="small" onClick={() => edit('toTable', { distribution: suggested })}>
            {t('useKey')}
          </Button>
        </div>
      )}
      <div className="wizard-options">
        <SpecField name="target.storage" label={t('storage')}>
          <OptionalSelect
            value={storage}
            options={storages.map((value) => [value, t(`storage.${value}`)])}
            unset={t('auto')}
            onChange={(value) => edit('toTable', { storage: value })}
          />
        </SpecField>
        {appendOptimised && (
          <SpecField name="target.compression" label={t('compression')}>
            <OptionalSelect
              value={compression}
              options={[
                ['none', t('noCompression')],
                ['zstd', 'zstd'],
                ['zlib', 'zlib'],
                ...(storage === 'column' ? [['rle_type', 'rle_type'] as const] : []),
              ]}
              unset={t('auto')}
              onChange={(value) => edit('toTable', { compression: value })}
            />
          </SpecField>
        )}
        {compressed && (
          <SpecField name="target.compressionLevel" label={t('level')}>
            <NumberInput
              value={compressionLevel}
              placeholder={t('auto')}
              onChange={(level) => edit('toTable', { compressionLevel: level })}
            />
          </SpecField>
        )}
      </div>
    </Section>
  );
}
