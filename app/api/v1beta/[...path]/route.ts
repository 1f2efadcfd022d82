export { webDoor as GET, webDoor as POST, webDoor as DELETE, webDoor as OPTIONS } from '@/lib/relay/doors/web';
