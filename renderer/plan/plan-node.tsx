import { Handle, Position, type Node, type NodeProps } from '@xyflow/react';
import {
  Code,
  Database,
  FileText,
  Globe,
  Laptop,
  Layers,
  Network,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import type { GpfdistAddress, Side } from '../../core/api/public';
import { formatAddress } from '../connections/address';
import { useFormat } from '../i18n/use-format';
import type { End } from './ends';
import { LiveContext } from './live';
import { SegmentTile } from './segment-tile';
import type { Box } from './shapes';
import { useStrings } from './strings';
import { useEndNames } from './use-end-names';

export type BoxNode = Node<Pick<Box, 'content' | 'aside'>, 'box'>;

interface CardProps {
  icon: LucideIcon;
  title: string;
  note: string;
  look?: 'blank' | 'own' | 'well' | 'badly' | 'waiting';
  children?: ReactNode;
}

function Card({ icon: Icon, title, note, look, children }: CardProps) {
  return (
    <div className="plan-card" data-look={look}>
      <span className="plan-card-icon">
        <Icon size={16} aria-hidden />
      </span>
      <strong className="truncate" title={title}>
        {title}
      </strong>
      <span className="plan-card-note truncate" title={note}>
        {note}
      </span>
      {children}
    </div>
  );
}

const endIcons = { file: FileText, table: Table2, query: Code, schema: Layers, location: Globe };

function EndCard({ side, end }: { side: Side; end: End }) {
  const t = useStrings();
  const names = useEndNames();
  const { rows, ended, progress } = useContext(LiveContext);
  const icon = endIcons[end.what];
  if (end.name === undefined && end.count === undefined && end.what !== 'query') {
    return <Card icon={icon} title={t(end.what)} note={end.connection ?? t('notChosen')} look="blank" />;
  }
  const waiting = !ended && progress?.stalled?.waitingFor === side;
  return (
    <Card
      icon={icon}
      title={names.name(end)}
      note={rows ? t('rows', { count: rows[side] }) : (end.connection ?? t(end.what))}
      look={waiting ? 'waiting' : side === 'target' && ended !== 'early' ? ended : undefined}
    />
  );
}

function MachineCard({ address, aside }: { address?: GpfdistAddress; aside?: boolean }) {
  const t = useStrings();
  const f = useFormat();
  const { progress } = useContext(LiveContext);
  const note = aside ? t('onlyCommands') : progress ? f.bytes(progress.bytes) : t('passesRows');
  const url = address && formatAddress(address);
  return (
    <Card icon={Laptop} title={t('machine')} note={note} look="own">
      {address && (
        <code className="truncate" title={`${url}\n${f.text(address.reason)}`}>
          {url}
        </code>
      )}
    </Card>
  );
}

function Content({ content, aside }: BoxNode['data']) {
  const t = useStrings();
  switch (content.kind) {
    case 'end':
      return <EndCard side={content.side} end={content.end} />;
    case 'machine':
      return <MachineCard address={content.address} aside={aside} />;
    case 'server':
      return content.coordinator ? (
        <Card icon={Network} title={t('coordinator')} note={content.product} />
      ) : (
        <Card icon={Database} title={t('server')} note={content.product} />
      );
    case 'segments':
      return <div className="plan-frame">{t('segments', { count: content.segments.length })}</div>;
    case 'tile':
      return <SegmentTile side={content.side} tile={content.tile} measured={content.measured} />;
  }
}

/** Lines bring their own geometry; React Flow draws one only between nodes that have handles. */
export function PlanNode({ data }: NodeProps<BoxNode>) {
  return (
    <>
      <div className="plan-node">
        <Content {...data} />
      </div>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
}
