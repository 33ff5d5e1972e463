#define _DEFAULT_SOURCE /* NOLINT: for timegm */
#include "mariogen/git/signature.h"

#include <time.h>

#include "mariogen/git/repository.h"

#define DIGITS "0123456789"

typedef struct {
    const char *name_variable;
    const char *email_variable;
    const char *date_variable;
    const char *name_key;
    const char *email_key;
} settings;

static const settings settings_of[] = {
    [MG_AUTHOR] = {"GIT_AUTHOR_NAME", "GIT_AUTHOR_EMAIL", "GIT_AUTHOR_DATE", "author.name",
                   "author.email"},
    [MG_COMMITTER] = {"GIT_COMMITTER_NAME", "GIT_COMMITTER_EMAIL", "GIT_COMMITTER_DATE",
                      "committer.name", "committer.email"},
};

/* CI systems turn a secret or a variable that is not defined into an empty one. */
static const char *variable(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

static const char *configured(const git_config *config, const char *key, const char *otherwise)
{
    const char *value = NULL;
    return config && git_config_get_string(&value, config, key) == 0 && *value ? value : otherwise;
}

/* Z, +HHMM or +HH:MM, as minutes east. */
static bool parse_zone(const char *text, int *minutes)
{
    *minutes = 0;
    if (strcmp(text, "Z") == 0)
        return true;
    struct tm zone = {0};
    if (*text != '+' && *text != '-')
        return false;
    const char *rest = strptime(text + 1, strchr(text, ':') ? "%H:%M" : "%H%M", &zone);
    *minutes = (*text == '-' ? -1 : 1) * (60 * zone.tm_hour + zone.tm_min);
    return rest && !*rest;
}

/* The forms that git documents: seconds since 1970, ISO 8601 and RFC 2822. */
static bool parse_date(const char *text, git_time *when)
{
    static const char *const forms[] = {"%Y-%m-%dT%H:%M:%S ", "%Y-%m-%d %H:%M:%S ",
                                        "%a, %d %b %Y %H:%M:%S "};
    for (size_t i = 0; i < MG_COUNT_OF(forms); i++) {
        struct tm date = {.tm_isdst = -1};
        const char *zone = strptime(text, forms[i], &date);
        if (!zone || (*zone && !parse_zone(zone, &when->offset)))
            continue;
        struct tm local = date;
        time_t as_if_utc = timegm(&date);
        if (!*zone)
            when->offset = (int)((as_if_utc - mktime(&local)) / 60);
        when->time = as_if_utc - 60 * (time_t)when->offset;
        return when->time >= 0;
    }
    text += *text == '@';
    size_t digits = strspn(text, DIGITS);
    const char *zone = text + digits + strspn(text + digits, " ");
    when->time = strtoll(text, NULL, 10);
    when->offset = 0;
    return digits > 0 && digits <= 12 && (!*zone || parse_zone(zone, &when->offset));
}

mg_status mg_signature_new(git_signature **out, git_repository *repository, mg_signer signer,
                           const mg_diag *diag)
{
    *out = NULL;
    const settings *s = &settings_of[signer];
    const char *date = variable(s->date_variable, NULL);
    git_time when = {0};
    if (date && !parse_date(date, &when))
        return mg_fail(diag, MG_NOWHERE,
                       "%s is '%s', which is no date; write it as 2024-05-17T09:30:00+02:00, or "
                       "as '1715931000 +0200'",
                       s->date_variable, date);
    git_config *config = NULL;
    (void)git_repository_config_snapshot(&config, repository); /* there are fallbacks without it */
    const char *name = configured(config, "user.name", "mariogen");
    const char *email = configured(config, "user.email", variable("EMAIL", "mariogen@invalid"));
    name = variable(s->name_variable, configured(config, s->name_key, name));
    email = variable(s->email_variable, configured(config, s->email_key, email));
    mg_status status = MG_OK;
    if ((date ? git_signature_new(out, name, email, when.time, when.offset)
              : git_signature_now(out, name, email)) != 0)
        status = mg_fail(diag, MG_NOWHERE, "cannot commit as '%s <%s>': %s; set %s and %s", name,
                         email, mg_git_error(), s->name_variable, s->email_variable);
    git_config_free(config);
    return status;
}
