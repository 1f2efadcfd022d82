import { findUser } from '@/lib/accounts/find-user';
import { ApiError } from '@/lib/errors';
import { priceBook } from '@/lib/price-book/price-book';
import { groupRatioOf } from '@/lib/pricing/terms';
import { unixSeconds } from '@/lib/tasks/stored';

const USER_ID_HEADERS = ['X-Api-User', 'New-Api-User'];

/** Secrets, and features that Tollgate does not have. Clients of one-api expect the fields all the same. */
const BLANK_FIELDS = {
  password: '',
  access_token: null,
  verification_code: '',
  github_id: '',
  wechat_id: '',
  oidc_id: '',
  google_id: '',
  can_use_self_group: false,
  aff_code: '',
  inviter_id: 0,
  aff_count: 0,
  aff_quota: 0,
  aff_history_quota: 0,
  deleted_at: null,
  topup_ratio: 1,
};

/** A user in the shape of one-api and new-api, whose clients may also say who they take themselves for. */
export async function oneApiSelf(userId: number, headers: Headers) {
  for (const name of USER_ID_HEADERS) {
    const claimed = headers.get(name);
    if (claimed && claimed !== String(userId)) {
      throw new ApiError('unauthenticated', `${name} is not the id of the user who owns this token or session.`);
    }
  }
  const user = await findUser(userId);
  return {
    id: user.id,
    username: user.username,
    display_name: user.displayName,
    email: user.email,
    role: user.role,
    status: user.status,
    group: user.group,
    group_ratio: groupRatioOf(await priceBook(), user.group),
    quota: user.quota,
    used_quota: user.usedQuota,
    request_count: user.requestCount,
    created_at: unixSeconds(user.createdAt),
    last_login_at: unixSeconds(user.lastLoginAt) ?? 0,
    last_login_ip: user.lastLoginIp,
    ...BLANK_FIELDS,
  };
}
