import { serveTask } from '../../workers/serve-task';
import { readTask } from './read-task';

await serveTask(readTask);
