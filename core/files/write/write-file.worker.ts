import { serveTask } from '../../workers/serve-task';
import { writeTask } from './write-task';

await serveTask(writeTask);
