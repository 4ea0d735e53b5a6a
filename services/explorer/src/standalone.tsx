// The verifier alone, for the HTML file that needs no server.
import './styles/base.css';
import './styles/parts.css';
import { render } from 'preact';

render(<main />, document.getElementById('app') as HTMLElement);
