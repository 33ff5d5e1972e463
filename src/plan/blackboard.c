/* Checking the blackboard's values against what the plan does with each key, since a test that
 * meets the wrong kind of value would merely be false. */
#include <math.h>

#include "tree.h"

#define ROUNDING 1e-9 /* that adding fractions may leave */

typedef struct {
    bool counted; /* as an amount, by `add`, or by < and > */
    bool tested_for_truth;
    bool tested_for_word;
    bool changed;
} usage;

typedef struct {
    const mg_plan *plan;
    usage *uses; /* by slot */
    const mg_diag *diag;
    mg_status status;
} checker;

bool mg_amount_admits(const mg_amount *amount, double value)
{
    return value >= amount->min - ROUNDING && value <= amount->max + ROUNDING &&
           (amount->is_chance || fabs(value - round(value)) <= ROUNDING);
}

void mg_reject_amount(const mg_amount *amount, double value, const mg_diag *diag)
{
    (void)mg_fail(diag, amount->key.place, "'%s' is %.10g here; make it a %snumber from %d to %d",
                  amount->key.text, value, amount->is_chance ? "" : "whole ", amount->min,
                  amount->max);
}

static bool is_truth(const char *text)
{
    return text && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0);
}

static bool tests_a_key(const mg_plan_node *node)
{
    return node->test.typed.text && node->test.subject == MG_OF_BLACKBOARD;
}

static void note_uses(usage *uses, const mg_plan_node *node)
{
    if (node->amount.slot != MG_NO_KEY)
        uses[node->amount.slot].counted = true;
    if (tests_a_key(node)) {
        const mg_requirement *asked = &node->test.requirement;
        usage *use = &uses[node->test.slot];
        use->counted |= asked->relation > MG_NOT_EQUAL;
        use->tested_for_truth |= is_truth(asked->value);
        use->tested_for_word |= isnan(asked->low) && !is_truth(asked->value);
    }
    for (size_t i = 0; i < node->assignments.count; i++) {
        uses[node->assignments.items[i].slot].changed = true;
        uses[node->assignments.items[i].slot].counted |= node->kind == MG_NODE_ADD;
    }
    for (size_t i = 0; i < node->children.count; i++)
        note_uses(uses, &node->children.items[i]);
}

static bool is_boolean(const checker *c, int32_t slot)
{
    const mg_variable *key = &c->plan->blackboard.items[slot];
    return key->is_given ? is_truth(key->declared.text)
                         : c->uses[slot].tested_for_truth && !c->uses[slot].tested_for_word;
}

/* A key that starts as a number may still become a word that some test asks for. */
static bool is_numeric(const checker *c, int32_t slot)
{
    const mg_variable *key = &c->plan->blackboard.items[slot];
    usage use = c->uses[slot];
    return use.counted ||
           (key->is_given && !key->declared.text && !use.tested_for_word && !use.tested_for_truth);
}

static void check_value(checker *c, int32_t slot, mg_value value, mg_location place,
                        const char *origin)
{
    const char *wanted = NULL;
    if (is_numeric(c, slot) && value.text)
        wanted = "a number";
    else if (is_boolean(c, slot) && !is_truth(value.text))
        wanted = "true or false";
    if (!wanted)
        return;
    char *shown = value.text ? mg_format("'%s'", value.text) : mg_format("%.10g", value.number);
    c->status = mg_fail(c->diag, place, "%s '%s' the value %s; this plan needs %s there", origin,
                        c->plan->blackboard.items[slot].key, shown, wanted);
    free(shown);
}

/* An amount whose key changes is checked when its node runs. */
static void check_node(checker *c, const mg_plan_node *node)
{
    const mg_amount *amount = &node->amount;
    if (amount->slot != MG_NO_KEY && !c->uses[amount->slot].changed) {
        mg_value value = c->plan->blackboard.items[amount->slot].value;
        if (!value.text && !mg_amount_admits(amount, value.number)) {
            mg_reject_amount(amount, value.number, c->diag);
            c->status = MG_ERROR;
        }
    }
    if (tests_a_key(node) && is_boolean(c, node->test.slot) &&
        !is_truth(node->test.requirement.value))
        c->status = mg_fail(c->diag, node->test.typed.place,
                            "'%s' is true or false; compare it with one of those",
                            node->test.requirement.field);
    for (size_t i = 0; node->kind == MG_NODE_SET && i < node->assignments.count; i++)
        check_value(c, node->assignments.items[i].slot, node->assignments.items[i].value,
                    node->place, "this gives");
    for (size_t i = 0; i < node->children.count; i++)
        check_node(c, &node->children.items[i]);
}

mg_status mg_check_blackboard(const mg_plan *plan, const mg_diag *diag)
{
    checker c = {plan, MG_NEW(usage, plan->blackboard.count), diag, MG_OK};
    note_uses(c.uses, &plan->root);
    for (size_t i = 0; i < plan->blackboard.count; i++) {
        const mg_variable *key = &plan->blackboard.items[i];
        if (key->is_given || key->is_set)
            check_value(&c, (int32_t)i, key->value, key->place,
                        key->is_set ? "--set gives" : "this gives");
    }
    check_node(&c, &plan->root);
    free(c.uses);
    return c.status;
}
