export function contentSecurityPolicy(nonce: string, isDevelopment: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${isDevelopment ? " 'unsafe-eval'" : ''}`,
    // Popovers, charts and the code editor place themselves with inline styles.
    "style-src 'self' 'unsafe-inline'",
    // Videos and their covers play straight from the vendors' addresses.
    'img-src * data: blob:',
    'media-src * data: blob:',
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}
