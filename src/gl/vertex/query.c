/* Occlusion queries. */
#include "gl/draw/draw.h"
#include "gl/vertex/vertex.h"

typedef struct Query {
    GLuint name;
    Storage *counter; /* Each use has its own, since queued draws may still add to the last. */
    bool is_finished;
} Query;

static void release_query(void *object)
{
    Query *query = object;
    storage_release(query->counter);
    memory_free(query);
}

void gl_queries_free(Context *gl)
{
    names_free(&gl->query.names, release_query);
}

void gl_gen_queries(Context *gl, GLsizei n, GLuint *ids)
{
    gl_generate_names(gl, &gl->query.names, n, ids);
}

GLboolean gl_is_query(Context *gl, GLuint id)
{
    return names_find(&gl->query.names, id) != NULL;
}

static void set_active(Context *gl, Query *query)
{
    gl_begin_change(gl, DIRTY_QUERY);
    draw_count_samples(gl, query ? query->counter : NULL);
    gl->query.active = query;
}

static void retire(Context *gl, void *object)
{
    if (object == gl->query.active)
        set_active(gl, NULL);
    release_query(object);
}

void gl_delete_queries(Context *gl, GLsizei n, const GLuint *ids)
{
    gl_delete_named(gl, &gl->query.names, n, ids, retire);
}

static bool check_target(Context *gl, GLenum target)
{
    return gl_check(gl, target == GL_SAMPLES_PASSED, GL_INVALID_ENUM, "target is not a query target");
}

static Query *find_or_create(NameTable *table, GLuint name)
{
    Query *query = names_find(table, name);
    if (query)
        return query;
    query = memory_zeroed(1, sizeof *query);
    if (!query || !names_set(table, name, query)) {
        memory_free(query);
        return NULL;
    }
    query->name = name;
    return query;
}

void gl_begin_query(Context *gl, GLenum target, GLuint id)
{
    if (!check_target(gl, target) || !gl_check(gl, id != 0, GL_INVALID_OPERATION, "id is 0") ||
        !gl_check(gl, !gl->query.active, GL_INVALID_OPERATION, "a query is active already"))
        return;
    Storage *counter = storage_create(sizeof(uint64_t));
    Query *query = counter ? find_or_create(&gl->query.names, id) : NULL;
    if (!query) {
        storage_release(counter);
        gl_out_of_memory(gl);
        return;
    }
    memset(counter->bytes, 0, counter->size);
    storage_release(query->counter);
    *query = (Query){.name = id, .counter = counter};
    set_active(gl, query);
}

void gl_end_query(Context *gl, GLenum target)
{
    if (check_target(gl, target) && gl_check(gl, gl->query.active, GL_INVALID_OPERATION, "no query is active"))
        set_active(gl, NULL);
}

void gl_get_query(Context *gl, GLenum target, GLenum pname, Results results)
{
    if (!check_target(gl, target))
        return;
    if (pname == GL_CURRENT_QUERY)
        result_number(results, 0, gl->query.active ? gl->query.active->name : 0);
    else if (gl_check(gl, pname == GL_QUERY_COUNTER_BITS, GL_INVALID_ENUM,
                      "pname is not a parameter of a query target"))
        result_number(results, 0, 64);
}

void gl_get_query_object(Context *gl, GLuint id, GLenum pname, Results results)
{
    Query *query = names_find(&gl->query.names, id);
    if (!gl_check(gl, query && query != gl->query.active, GL_INVALID_OPERATION, "id is not a query that has ended") ||
        !gl_check(gl, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE, GL_INVALID_ENUM,
                  "pname is not a parameter of a query"))
        return;
    /* A program that polls would only take a processor from the drawing, so asking finishes it too. */
    if (!query->is_finished && query->counter->references > 1)
        gl_context_finish(gl);
    query->is_finished = true;
    uint64_t samples;
    memcpy(&samples, query->counter->bytes, sizeof samples);
    result_number(results, 0, pname == GL_QUERY_RESULT ? (double)samples : GL_TRUE);
}
