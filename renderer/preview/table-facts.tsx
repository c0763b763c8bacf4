import type { TableDetails } from '../../core/api/public';
import { Facts } from '../design';
import { useFormat } from '../i18n/use-format';
import { useStrings } from './strings';

export function TableFacts({ details }: { details: TableDetails }) {
  const t = useStrings();
  const format = useFormat();
  const { estimatedRows, bytes, primaryKey, distribution, storage, compression, partitions } = details;
  return (
    <Facts
      items={[
        { label: t('rows'), value: estimatedRows ? `≈ ${format.number(estimatedRows)}` : undefined },
        { label: t('size'), value: bytes === undefined ? undefined : format.bytes(bytes) },
        { label: t('primaryKey'), value: primaryKey.join(', ') || undefined },
        {
          label: t('distribution'),
          value:
            distribution &&
            (typeof distribution === 'string'
              ? t(distribution)
              : t('by', { columns: distribution.join(', ') })),
        },
        { label: t('storage'), value: storage && [t(storage), compression].filter(Boolean).join(', ') },
        { label: t('partitions'), value: partitions ? format.number(partitions) : undefined },
      ]}
    />
  );
}
