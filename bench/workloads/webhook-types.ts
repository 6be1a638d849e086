// Every member of GitHub's example payloads for two events. A member that is null or empty in all
// of them has the type that its name suggests.
import { type Type, t } from "typetape";

/** Members of one type, named by the words of a text. */
function all<T>(type: T, names: string): Record<string, T> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));
}

/** Members such as `html_url`, named by their first parts. */
function urls(names: string): Record<string, Type<string>> {
  return all(t.string, names.replace(/\w+/g, "$&_url"));
}

const text = t.nullable(t.string);
const flag = t.optional(t.boolean);
const identity = { id: t.int, node_id: t.string };
const times = all(t.string, "created_at updated_at");
const named = t.object({ ...identity, name: t.string });

const user = t.object({
  login: t.string,
  ...identity,
  avatar_url: t.string,
  gravatar_id: t.string,
  url: t.string,
  ...urls("html followers following gists starred subscriptions organizations repos events"),
  received_events_url: t.string,
  type: t.string,
  site_admin: t.boolean,
});
const users = t.array(user);

const organization = t.object({
  login: t.string,
  ...identity,
  url: t.string,
  ...urls("repos events hooks issues members public_members avatar"),
  description: t.string,
});

const label = t.object({
  ...identity,
  ...all(t.string, "url name color"),
  default: t.boolean,
  description: t.optional(t.string),
});

const milestone = t.object({
  url: t.string,
  ...urls("html labels"),
  ...identity,
  number: t.int,
  title: t.string,
  description: t.string,
  creator: user,
  open_issues: t.int,
  closed_issues: t.int,
  state: t.string,
  ...times,
  due_on: t.string,
  closed_at: t.string,
});

const repositoryMembers = {
  ...identity,
  name: t.string,
  full_name: t.string,
  private: t.boolean,
  owner: user,
  html_url: t.string,
  description: text,
  fork: t.boolean,
  url: t.string,
  ...urls(`forks keys collaborators teams hooks issue_events events assignees branches tags blobs
    git_tags git_refs trees statuses languages stargazers contributors subscribers subscription
    commits git_commits comments issue_comment contents compare merges archive downloads issues
    pulls milestones notifications labels releases deployments`),
  ...times,
  pushed_at: t.string,
  ...urls("git ssh clone svn"),
  homepage: text,
  ...all(t.int, "size stargazers_count watchers_count"),
  language: text,
  ...all(t.boolean, "has_issues has_projects has_downloads has_wiki has_pages"),
  forks_count: t.int,
  mirror_url: text,
  archived: t.boolean,
  disabled: t.boolean,
  open_issues_count: t.int,
  license: t.nullable(t.object({ key: t.string, name: t.string })),
  ...all(t.int, "forks open_issues watchers"),
  default_branch: t.string,
  is_template: flag,
  topics: t.optional(t.array(t.string)),
  visibility: t.optional(t.string),
  web_commit_signoff_required: flag,
  custom_properties: t.optional(t.record(t.string)),
};
const repository = t.object(repositoryMembers);

const branch = t.object({
  ...all(t.string, "label ref sha"),
  user,
  repo: t.object({
    ...repositoryMembers,
    ...all(flag, "allow_squash_merge allow_merge_commit allow_rebase_merge delete_branch_on_merge"),
  }),
});

const link = t.object({ href: t.string });

const pullRequest = t.object({
  url: t.string,
  ...identity,
  ...urls("html diff patch issue"),
  number: t.int,
  state: t.string,
  locked: t.boolean,
  title: t.string,
  user,
  body: text,
  ...times,
  ...all(text, "closed_at merged_at merge_commit_sha"),
  assignee: t.nullable(user),
  assignees: users,
  requested_reviewers: users,
  requested_teams: t.array(named),
  labels: t.array(label),
  milestone: t.nullable(milestone),
  ...urls("commits review_comments review_comment comments statuses"),
  head: branch,
  base: branch,
  _links: t.object(
    all(link, "self html issue comments review_comments review_comment commits statuses"),
  ),
  author_association: t.string,
  auto_merge: t.optional(t.nullable(t.object({ enabled_by: user, merge_method: t.string }))),
  active_lock_reason: t.optional(text),
  draft: t.boolean,
  merged: t.boolean,
  ...all(t.nullable(t.boolean), "mergeable rebaseable"),
  mergeable_state: t.string,
  merged_by: t.nullable(user),
  comments: t.int,
  review_comments: t.int,
  maintainer_can_modify: t.boolean,
  ...all(t.int, "commits additions deletions changed_files"),
});

const issue = t.object({
  url: t.string,
  ...urls("repository labels comments events html"),
  ...identity,
  number: t.int,
  title: t.string,
  user,
  labels: t.optional(t.array(label)),
  state: t.optional(t.string),
  locked: flag,
  assignee: t.optional(t.nullable(user)),
  assignees: users,
  milestone: t.nullable(milestone),
  comments: t.int,
  ...times,
  closed_at: text,
  author_association: t.string,
  active_lock_reason: t.optional(text),
  pull_request: t.optional(t.object({ url: t.string, ...urls("html diff patch") })),
  body: text,
  reactions: t.optional(
    t.object({
      url: t.string,
      ...all(t.int, "total_count +1 -1 laugh hooray confused heart rocket eyes"),
    }),
  ),
  draft: flag,
  timeline_url: t.optional(t.string),
  performed_via_github_app: t.optional(t.nullable(named)),
});

const origin = {
  repository,
  organization: t.optional(organization),
  installation: t.optional(t.object(identity)),
  sender: user,
};

export const pullRequestEvent: Type = t.object({
  action: t.string,
  number: t.int,
  pull_request: pullRequest,
  ...all(t.optional(t.string), "before after"),
  label: t.optional(label),
  ...all(t.optional(user), "assignee requested_reviewer"),
  ...origin,
});

export const issuesEvent: Type = t.object({
  action: t.string,
  issue,
  label: t.optional(label),
  milestone: t.optional(milestone),
  assignee: t.optional(user),
  changes: t.optional(
    t.object({
      new_issue: t.optional(issue),
      new_repository: t.optional(repository),
      old_issue: t.optional(issue),
      old_repository: t.optional(repository),
    }),
  ),
  ...origin,
});
