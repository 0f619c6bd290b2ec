/* Finding commands and options by name, with hints, and describing them. */
#include "api/options.h"

#include "base/nearest.h"

#include <string.h>

/* Does a command, which may be COMMAND_COUNT, take an option? */
static bool takes(command_id command, option_id option)
{
    return (option_table[option].commands >> command & 1U) != 0;
}

command_id command_find(const char *name, fault *why)
{
    const char *names[COMMAND_COUNT + 1] = {NULL};
    name = name != NULL ? name : "";
    for (command_id id = 0; id < COMMAND_COUNT; id++) {
        names[id] = command_table[id].name;
        if (strcmp(name, names[id]) == 0)
            return id;
    }
    text hint = {0};
    const char *near = nearest_word(name, names);
    if (near != NULL)
        text_printf(&hint, "did you mean '%s'?", near);
    for (command_id id = 0; near == NULL && id < COMMAND_COUNT; id++)
        text_printf(&hint, "%s %s", id == 0 ? "the commands are" : ",", names[id]);
    fail(why, LC_ERROR, "unknown command '%.200s'; %s", name, text_string(&hint));
    text_clear(&hint);
    return COMMAND_COUNT;
}

/* The option of a command that name was probably meant for, or NULL. */
static const char *likely_option(command_id command, const char *name)
{
    const char *names[OPTION_COUNT + 1] = {NULL};
    for (size_t i = 0; i < OPTION_COUNT; i++)
        names[i] = lc_option_name(command_table[command].name, i);
    const char *near = nearest_word(name, names);
    for (size_t i = 0; near == NULL && names[i] != NULL; i++)
        if (strlen(name) >= 3 && strstr(names[i], name) != NULL)
            near = names[i];
    return near;
}

/* Say that a command has no such option. id is another command's option, or OPTION_COUNT. */
static void refuse_option(command_id command, const char *name, option_id id, fault *why)
{
    text message = {0};
    const char *near = likely_option(command, name);
    if (id == OPTION_COUNT) {
        text_printf(&message, "unknown option '%s%.200s'", strlen(name) == 1 ? "-" : "--", name);
    } else {
        const char *joint = ", only to";
        text_printf(&message, "--%s does not apply to %s", name, command_table[command].name);
        for (command_id other = 0; other < COMMAND_COUNT; other++)
            if (takes(other, id)) {
                text_printf(&message, "%s %s", joint, command_table[other].name);
                joint = ",";
            }
    }
    if (near != NULL)
        fail(why, LC_ERROR, "%s; did you mean --%s?", text_string(&message), near);
    else
        fail(why, LC_ERROR, "%s; see 'linkcert %s --help'", text_string(&message),
             command_table[command].name);
    text_clear(&message);
}

option_id option_find(command_id command, const char *name, fault *why)
{
    option_id id = 0;
    name = name != NULL ? name : "";
    while (id < OPTION_COUNT && strcmp(name, option_table[id].name) != 0)
        id++;
    if (id < OPTION_COUNT && takes(command, id))
        return id;
    if (command < COMMAND_COUNT)
        refuse_option(command, name, id, why);
    return OPTION_COUNT;
}

const char *lc_command_name(size_t index)
{
    return index < COMMAND_COUNT ? command_table[index].name : NULL;
}

const char *lc_option_name(const char *command, size_t index)
{
    fault ignored;
    command_id owner = command_find(command, &ignored);
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (takes(owner, id) && index-- == 0)
            return option_table[id].name;
    return NULL;
}

/* The fact that goes with a topic. */
static const char *pick(const char *topic, const char *const topics[4], const char *const facts[4])
{
    for (int i = 0; topic != NULL && i < 4; i++)
        if (strcmp(topic, topics[i]) == 0)
            return facts[i];
    return NULL;
}

const char *lc_describe(const char *command, const char *option, const char *topic)
{
    fault ignored;
    command_id owner = command_find(command, &ignored);
    if (owner == COMMAND_COUNT)
        return NULL;
    if (option == NULL) {
        const command_info *c = &command_table[owner];
        return pick(topic, (const char *[]){"purpose", "details", "input", "example"},
                    (const char *[]){c->purpose, c->details, c->input, c->example});
    }
    option_id id = option_find(owner, option, &ignored);
    if (id == OPTION_COUNT)
        return NULL;
    const option_info *o = &option_table[id];
    return pick(topic, (const char *[]){"purpose", "group", "default", "value"},
                (const char *[]){o->purpose, o->group, o->fallback, o->value});
}
