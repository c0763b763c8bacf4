import './build-node.js';
import './build-renderer.js';
