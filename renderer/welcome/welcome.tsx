import { FileText, FlaskConical, type LucideIcon } from 'lucide-react';
import { useConnections } from '../connections/store';
import { Button, NoticeBox, Spinner } from '../design';
import { commandIcons, commands, shortcutOf } from '../frame/commands';
import { Logo } from '../frame/logo';
import { useStrings as useFrameStrings } from '../frame/strings';
import { startLoad } from '../tabs/start-transfer';
import { startSample, useSample } from './store';
import { useStrings } from './strings';
import './welcome.css';

function Offer({
  icon: Icon,
  title,
  hint,
  busy,
  onClick,
}: {
  icon: LucideIcon;
  title: string;
  hint: string;
  busy?: boolean;
  onClick(): void;
}) {
  return (
    <button type="button" className="offer" aria-busy={busy} onClick={onClick}>
      <span className="offer-icon">{busy ? <Spinner /> : <Icon />}</span>
      <strong>{title}</strong>
      <span className="muted small">{hint}</span>
    </button>
  );
}

/** What the window shows while no tab is open. */
export function Welcome() {
  const t = useStrings();
  const commandName = useFrameStrings();
  const { starting, started, error } = useSample();
  const connections = useConnections();
  const returning = connections.some((entry) => !entry.sample);
  const offered = returning
    ? (['new-write', 'new-read', 'new-copy'] as const)
    : (['new-connection', 'import'] as const);
  const others = returning ? (['new-query', 'new-connection'] as const) : [];

  return (
    <div className="welcome page">
      <div className="stack">
        <div className="welcome-head">
          <Logo size={64} />
          <h1>{t(returning ? 'returning' : 'title')}</h1>
          {!returning && <p className="muted">{t('tagline')}</p>}
        </div>
        <div className="columns">
          {!returning && (
            <Offer
              icon={FlaskConical}
              title={t('sample')}
              hint={t('sampleHint')}
              busy={starting}
              onClick={() => void startSample()}
            />
          )}
          {offered.map((command) => (
            <Offer
              key={command}
              icon={commandIcons[command]}
              title={commandName(command)}
              hint={t(command)}
              onClick={commands[command]}
            />
          ))}
        </div>
        {error && <NoticeBox notice={error} />}
        {started && connections.some((entry) => entry.sample) && (
          <div className="card stack tight" role="status">
            <strong>{t('sampleReady')}</strong>
            <p className="muted">{t('sampleNext')}</p>
            <div className="row welcome-files">
              {started.files.map((path) => (
                <Button
                  key={path}
                  icon={FileText}
                  onClick={() => startLoad({ path, connection: started.connection.name })}
                >
                  {path.split(/[\\/]/).at(-1)}
                </Button>
              ))}
            </div>
          </div>
        )}
        <p className="welcome-drop muted">{t('dropHint')}</p>
        <div className="row welcome-others">
          {returning && !connections.some((entry) => entry.sample) && (
            <Button variant="ghost" icon={FlaskConical} busy={starting} onClick={() => void startSample()}>
              {t('sample')}
            </Button>
          )}
          {others.map((command) => (
            <Button key={command} variant="ghost" icon={commandIcons[command]} onClick={commands[command]}>
              {commandName(command)} <kbd aria-hidden>{shortcutOf(command)}</kbd>
            </Button>
          ))}
        </div>
      </div>
    </div>
  );
}
