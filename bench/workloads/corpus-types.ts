// Every member of the three files of serde-rs/json-benchmark. A member that is null throughout its
// file has the type that its name suggests. Tweet ids pass 2^53, so they are `t.number`, which gives
// what JSON.parse gives.
import { type Type, t } from "typetape";

const text = t.nullable(t.string);
const ints = t.array(t.int);

const link = t.object({
  url: t.string,
  expanded_url: t.string,
  display_url: t.string,
  indices: ints,
});
const links = t.object({ urls: t.array(link) });
const hashtag = t.object({ text: t.string, indices: ints });
const size = t.object({ w: t.int, h: t.int, resize: t.string });
const point = t.nullable(t.object({ type: t.string, coordinates: t.array(t.number) }));

const media = t.object({
  id: t.number,
  id_str: t.string,
  indices: ints,
  media_url: t.string,
  media_url_https: t.string,
  url: t.string,
  display_url: t.string,
  expanded_url: t.string,
  type: t.string,
  sizes: t.object({ medium: size, small: size, thumb: size, large: size }),
  source_status_id: t.optional(t.number),
  source_status_id_str: t.optional(t.string),
});

const user = t.object({
  id: t.int,
  id_str: t.string,
  name: t.string,
  screen_name: t.string,
  location: t.string,
  description: t.string,
  url: text,
  entities: t.object({ url: t.optional(links), description: links }),
  protected: t.boolean,
  followers_count: t.int,
  friends_count: t.int,
  listed_count: t.int,
  created_at: t.string,
  favourites_count: t.int,
  utc_offset: t.nullable(t.int),
  time_zone: text,
  geo_enabled: t.boolean,
  verified: t.boolean,
  statuses_count: t.int,
  lang: t.string,
  contributors_enabled: t.boolean,
  is_translator: t.boolean,
  is_translation_enabled: t.boolean,
  profile_background_color: t.string,
  profile_background_image_url: t.string,
  profile_background_image_url_https: t.string,
  profile_background_tile: t.boolean,
  profile_image_url: t.string,
  profile_image_url_https: t.string,
  profile_banner_url: t.optional(t.string),
  profile_link_color: t.string,
  profile_sidebar_border_color: t.string,
  profile_sidebar_fill_color: t.string,
  profile_text_color: t.string,
  profile_use_background_image: t.boolean,
  default_profile: t.boolean,
  default_profile_image: t.boolean,
  following: t.boolean,
  follow_request_sent: t.boolean,
  notifications: t.boolean,
});

const status: Type = t.object({
  metadata: t.object({ result_type: t.string, iso_language_code: t.string }),
  created_at: t.string,
  id: t.number,
  id_str: t.string,
  text: t.string,
  source: t.string,
  truncated: t.boolean,
  in_reply_to_status_id: t.nullable(t.number),
  in_reply_to_status_id_str: text,
  in_reply_to_user_id: t.nullable(t.int),
  in_reply_to_user_id_str: text,
  in_reply_to_screen_name: text,
  user,
  geo: point,
  coordinates: point,
  place: t.nullable(t.object({ id: t.string, name: t.string })),
  contributors: t.nullable(ints),
  retweeted_status: t.optional(t.lazy(() => status)),
  retweet_count: t.int,
  favorite_count: t.int,
  entities: t.object({
    hashtags: t.array(hashtag),
    symbols: t.array(hashtag),
    urls: t.array(link),
    user_mentions: t.array(
      t.object({
        screen_name: t.string,
        name: t.string,
        id: t.int,
        id_str: t.string,
        indices: ints,
      }),
    ),
    media: t.optional(t.array(media)),
  }),
  favorited: t.boolean,
  retweeted: t.boolean,
  possibly_sensitive: t.optional(t.boolean),
  lang: t.string,
});

export const twitter: Type = t.object({
  statuses: t.array(status),
  search_metadata: t.object({
    completed_in: t.number,
    max_id: t.number,
    max_id_str: t.string,
    next_results: t.string,
    query: t.string,
    refresh_url: t.string,
    count: t.int,
    since_id: t.int,
    since_id_str: t.string,
  }),
});

const names = t.record(t.string);

export const citmCatalog: Type = t.object({
  areaNames: names,
  audienceSubCategoryNames: names,
  blockNames: names,
  events: t.record(
    t.object({
      description: text,
      id: t.int,
      logo: text,
      name: t.string,
      subTopicIds: ints,
      subjectCode: text,
      subtitle: text,
      topicIds: ints,
    }),
  ),
  performances: t.array(
    t.object({
      eventId: t.int,
      id: t.int,
      logo: text,
      name: text,
      prices: t.array(
        t.object({ amount: t.int, audienceSubCategoryId: t.int, seatCategoryId: t.int }),
      ),
      seatCategories: t.array(
        t.object({
          areas: t.array(t.object({ areaId: t.int, blockIds: ints })),
          seatCategoryId: t.int,
        }),
      ),
      seatMapImage: text,
      start: t.int,
      venueCode: t.string,
    }),
  ),
  seatCategoryNames: names,
  subTopicNames: names,
  subjectNames: names,
  topicNames: names,
  topicSubTopics: t.record(ints),
  venueNames: names,
});

export const canada: Type = t.object({
  type: t.string,
  features: t.array(
    t.object({
      type: t.string,
      properties: t.object({ name: t.string }),
      geometry: t.object({ type: t.string, coordinates: t.array(t.array(t.array(t.number))) }),
    }),
  ),
});
