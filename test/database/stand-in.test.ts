import { useStandIn } from '../support/stand-in/use-stand-in';
import { behavesLikeADatabase } from './behaviour';

behavesLikeADatabase(useStandIn(), { readRoutes: ['gpfdist'], writeRoutes: ['gpfdist', 'on-segment'] });
