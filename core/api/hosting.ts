// What a host needs before it creates the API. All of it loads quickly.
export { dataFolder } from '../store/data-folder';
export { launchChildrenWith } from '../workers/child-process';
