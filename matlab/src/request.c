#include "request.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static const double EARTH_RADIUS_KM = 6371;

typedef enum { METHOD, CITY, FLAG, SMALL_COUNT, LARGE_COUNT, REAL } Kind;

static int set_seed(tourkit_options *options, long long seed)
{
    return tourkit_options_set_seed(options, (unsigned long long)seed);
}

static const struct Setter {
    const char *name;
    Kind kind;
    int (*set_int)(tourkit_options *, int);
    int (*set_large)(tourkit_options *, long long);
    int (*set_real)(tourkit_options *, double);
} setters[] = {
    {"Method", METHOD, .set_int = tourkit_options_set_method},
    {"Seed", LARGE_COUNT, .set_large = set_seed},
    {"Threads", SMALL_COUNT, .set_int = tourkit_options_set_threads},
    {"TimeLimit", REAL, .set_real = tourkit_options_set_time_limit},
    {"Target", REAL, .set_real = tourkit_options_set_target},
    {"Gap", REAL, .set_real = tourkit_options_set_gap},
    {"Maximize", FLAG, .set_int = tourkit_options_set_maximize},
    {"Revisit", FLAG, .set_int = tourkit_options_set_revisit},
    {"Open", FLAG, .set_int = tourkit_options_set_open},
    {"Start", CITY, .set_int = tourkit_options_set_start},
    {"End", CITY, .set_int = tourkit_options_set_end},
    {"StringLength", SMALL_COUNT, .set_int = tourkit_options_set_string_length},
    {"Rounds", SMALL_COUNT, .set_int = tourkit_options_set_rounds},
    {"ToursPerRound", SMALL_COUNT, .set_int = tourkit_options_set_tours_per_round},
    {"Reduction", FLAG, .set_int = tourkit_options_set_reduction},
    {"AlmostThreeOpt", FLAG, .set_int = tourkit_options_set_almost_three_opt},
    {"Probability", REAL, .set_real = tourkit_options_set_probability},
    {"Iterations", LARGE_COUNT, .set_large = tourkit_options_set_iterations},
    {"Improvements", LARGE_COUNT, .set_large = tourkit_options_set_improvements},
};

static const char *const methods[] = {
    [TOURKIT_METHOD_AUTO] = "auto",           [TOURKIT_METHOD_ANNEAL] = "anneal",
    [TOURKIT_METHOD_EAX] = "eax",             [TOURKIT_METHOD_LIN_KERNIGHAN] = "lin-kernighan",
    [TOURKIT_METHOD_THREE_OPT] = "three-opt", [TOURKIT_METHOD_TRAVELER] = "traveler",
    [TOURKIT_METHOD_DYNAMIC] = "dynamic",     [TOURKIT_METHOD_EXACT] = "exact",
};

typedef enum { MATRIX, UPPER, LOWER, PACKED, EDGES, POINTS, LAT_LON, UNSTATED } Input;
static const char *const inputs[] = {"matrix", "upper", "lower", "packed", "edges", "points", "latlon"};

static int choice(const Call *call, const mxArray *value, const char *name, const char *const *choices, int count)
{
    const char *given = text(call, value, name);
    char list[256] = "";
    for (int i = 0; i < count; i++) {
        if (same_name(given, choices[i]))
            return i;
        strcat(strcat(list, i ? ", " : ""), choices[i]);
    }
    refuse(call, "%s is '%s'; it must be one of %s.", name, given, list);
    return 0;
}

static int size_as_int(const Call *call, size_t size, const char *name)
{
    if (size > INT_MAX)
        raise_error(call, "tourkit:tooLarge", "%s has more than %d rows or columns.", name, INT_MAX);
    return (int)size;
}

static Setting read_setting(const Call *call, const struct Setter *setter, const mxArray *value)
{
    Setting setting = {setter, 0, 0};
    const char *name = setter->name;
    switch (setter->kind) {
    case METHOD: setting.whole = choice(call, value, name, methods, COUNT(methods)); break;
    case CITY: setting.whole = whole_scalar(call, value, name, 1, INT_MAX) - 1; break;
    case FLAG: setting.whole = flag(call, value, name); break;
    case SMALL_COUNT: setting.whole = whole_scalar(call, value, name, 0, INT_MAX); break;
    case LARGE_COUNT: setting.whole = whole_scalar(call, value, name, 0, INT64_MAX); break;
    case REAL: setting.real = real_scalar(call, value, name); break;
    }
    return setting;
}

/* Each row is a list, and so is a single column. */
static CityLists read_city_lists(const Call *call, const mxArray *value, const char *name)
{
    require_real(call, value, name);
    size_t count = mxGetNumberOfElements(value), lists = mxGetN(value) == 1 ? 1 : mxGetM(value), length = count / lists;
    CityLists read = {mxCalloc(count, sizeof(int)), size_as_int(call, lists, name), size_as_int(call, length, name)};
    for (size_t i = 0; i < count; i++)
        read.cities[i % lists * length + i / lists] = (int)whole(call, value, i, name, 1, INT_MAX) - 1;
    return read;
}

static void read_matrix(const Call *call, Input input, Request *request)
{
    const mxArray *matrix = call->input[0];
    request->source = FROM_MATRIX;
    if (input == PACKED) {
        size_t length = vector_length(call, matrix, "a packed matrix");
        size_t cities = (size_t)sqrt(2 * (double)length) + 1;
        if (cities * (cities - 1) / 2 != length)
            refuse(call, "a packed matrix has n(n-1)/2 elements, which %zu is for no n.", length);
        request->cities = size_as_int(call, cities, "the matrix");
        request->layout = TOURKIT_LAYOUT_UPPER;
        return;
    }
    request->cities = size_as_int(call, square_size(call, matrix, "a distance matrix"), "the matrix");
    /* The library names triangles as if matrices were stored by rows. */
    request->layout = input == UPPER   ? TOURKIT_LAYOUT_FULL_LOWER
                      : input == LOWER ? TOURKIT_LAYOUT_FULL_UPPER
                                       : TOURKIT_LAYOUT_FULL_BY_COLUMNS;
}

/* Rows of from, to and cost. The highest city that they name is the last. */
static void read_edges(const Call *call, Request *request)
{
    const mxArray *list = call->input[0];
    size_t count = mxGetM(list);
    if (mxGetN(list) != 3)
        refuse(call, "edges must have 3 columns (from, to and cost), not %zu.", (size_t)mxGetN(list));
    request->source = FROM_EDGES;
    request->edges = (CityLists){mxCalloc(2 * count, sizeof(int)), size_as_int(call, count, "the list of edges"), 2};
    for (size_t i = 0; i < 2 * count; i++) {
        int city = (int)whole(call, list, i, "edges", 1, INT_MAX);
        request->edges.cities[i % count * 2 + i / count] = city - 1;
        if (city > request->cities)
            request->cities = city;
    }
    request->numbers += 2 * count;
}

static int has_rules(const Request *request)
{
    return request->allow_negative || request->has_no_link;
}

static void read_coordinates(const Call *call, Input input, Request *request)
{
    size_t cities = mxGetM(call->input[0]), dimensions = mxGetN(call->input[0]);
    if (dimensions != 2 && (dimensions != 3 || input == LAT_LON))
        refuse(call, "coordinates must have %s columns, not %zu.", input == LAT_LON ? "2" : "2 or 3", dimensions);
    request->source = input == LAT_LON ? FROM_LAT_LON : FROM_POINTS;
    request->cities = size_as_int(call, cities, "the list of points");
    request->dimensions = (int)dimensions;
    double *by_city = mxCalloc(cities * dimensions + 1, sizeof *by_city);
    for (size_t i = 0; i < cities * dimensions; i++)
        by_city[i] = request->numbers[i % dimensions * cities + i / dimensions];
    request->numbers = by_city;
}

static void read_problem(const Call *call, Input input, Request *request)
{
    const mxArray *given = call->input[0];
    if (input == UNSTATED && (mxIsChar(given) || mxIsClass(given, "string"))) {
        request->source = FROM_FILE;
        request->path = text(call, given, "a file's name");
        return;
    }
    request->numbers = real_matrix(call, given, "the problem");
    if (mxIsEmpty(given))
        refuse(call, "the problem is empty.");
    size_t columns = mxGetN(given);
    if (input == UNSTATED)
        input = (columns == 2 || columns == 3) && mxGetM(given) != columns ? POINTS : MATRIX;
    int has_coordinates = input == POINTS || input == LAT_LON;
    if (input == EDGES && !request->directed)
        refuse(call, "edges go one way, so they need 'Directed', true. List a two-way link in both directions.");
    if (request->directed && input != MATRIX && input != EDGES)
        refuse(call, "Directed needs a whole square matrix, a file, or 'Input', 'edges'.");
    if (has_coordinates && has_rules(request))
        refuse(call, "AllowNegative and NoLink need costs, not coordinates.");
    if (input == EDGES)
        read_edges(call, request);
    else
        (has_coordinates ? read_coordinates : read_matrix)(call, input, request);
}

Request read_request(const Call *call)
{
    if (call->inputs % 2 != 1)
        refuse(call, "the arguments are a problem and then pairs of a name and a value.");
    Request request = {.radius = EARTH_RADIUS_KM, .settings = mxCalloc((size_t)call->inputs, sizeof(Setting))};
    Input input = UNSTATED;
    int has_radius = 0;
    for (int i = 1; i < call->inputs; i += 2) {
        const char *name = text(call, call->input[i], "an option's name");
        const mxArray *value = call->input[i + 1];
        /* An empty value is as good as none. */
        int given = !mxIsEmpty(value), known = 0;
        while (known < COUNT(setters) && !same_name(name, setters[known].name))
            known++;
        if (known < COUNT(setters)) {
            if (given)
                request.settings[request.setting_count++] = read_setting(call, &setters[known], value);
        } else if (same_name(name, "Input")) {
            if (given)
                input = (Input)choice(call, value, "Input", inputs, COUNT(inputs));
        } else if (same_name(name, "Directed")) {
            if (given)
                request.directed = flag(call, value, "Directed");
        } else if (same_name(name, "AllowNegative")) {
            if (given)
                request.allow_negative = flag(call, value, "AllowNegative");
        } else if (same_name(name, "NoLink")) {
            if (given)
                request.has_no_link = 1, request.no_link = real_scalar(call, value, "NoLink");
        } else if (same_name(name, "Radius")) {
            if (given)
                has_radius = 1, request.radius = real_scalar(call, value, "Radius");
        } else if (same_name(name, "Initial")) {
            if (given)
                request.initial_tours = read_city_lists(call, value, "Initial");
        } else if (same_name(name, "FixedEdges")) {
            if (given && (request.fixed_edges = read_city_lists(call, value, "FixedEdges")).length != 2)
                refuse(call, "FixedEdges must have 2 columns.");
        } else if (same_name(name, "Progress")) {
            if (given && !mxIsClass(value, "function_handle"))
                refuse(call, "Progress must be a function handle, not %s.", mxGetClassName(value));
            if (given)
                request.progress_place = i + 2;
        } else {
            refuse(call, "there is no option '%s'.", name);
        }
    }
    if (has_radius && input != LAT_LON)
        refuse(call, "Radius needs 'Input', 'latlon'.");
    read_problem(call, input, &request);
    return request;
}

static int make_rules(const Request *request, tourkit_cost_rules **rules)
{
    int code = tourkit_cost_rules_new(rules);
    if (code == TOURKIT_OK)
        code = tourkit_cost_rules_set_allow_negative(*rules, request->allow_negative);
    if (code == TOURKIT_OK && request->has_no_link)
        code = tourkit_cost_rules_set_no_link(*rules, request->no_link);
    return code;
}

static int make_distances(const Request *request, const tourkit_cost_rules *rules, tourkit_problem **problem)
{
    const double *numbers = request->numbers;
    const CityLists *edges = &request->edges;
    switch (request->source) {
    case FROM_FILE:
        /* Only the reader of both kinds takes rules. */
        return request->directed || rules ? tourkit_problem_from_directed_tsplib(request->path, rules, problem)
                                          : tourkit_problem_from_tsplib(request->path, problem);
    case FROM_MATRIX:
        return (request->directed ? tourkit_problem_from_directed_matrix : tourkit_problem_from_matrix_with)(
            numbers, request->cities, request->layout, rules, problem);
    case FROM_EDGES:
        return tourkit_problem_from_directed_edges(request->cities, edges->cities, numbers, edges->lists, rules,
                                                   problem);
    case FROM_POINTS: return tourkit_problem_from_points(numbers, request->cities, request->dimensions, problem);
    default: return tourkit_problem_from_lat_lon(numbers, request->cities, request->radius, problem);
    }
}

int make_problem(const Request *request, tourkit_problem **problem)
{
    tourkit_cost_rules *rules = NULL;
    int code = has_rules(request) ? make_rules(request, &rules) : TOURKIT_OK;
    if (code == TOURKIT_OK)
        code = make_distances(request, rules, problem);
    tourkit_cost_rules_free(rules);
    if (code == TOURKIT_OK && request->fixed_edges.lists > 0)
        code = tourkit_problem_set_fixed_edges(*problem, request->fixed_edges.cities, request->fixed_edges.lists);
    return code;
}

void name_our_options(char *message, size_t size)
{
    static const struct {
        const char *start, *replacement;
    } advice[] = {
        {"; for one-way costs, use ", "; for one-way costs, add 'Directed', true"},
        {"; it must be zero or more", "; it must be zero or more, unless AllowNegative or NoLink allows it"},
    };
    char *last_clause = strrchr(message, ';');
    for (int i = 0; last_clause && i < COUNT(advice); i++)
        if (strncmp(last_clause, advice[i].start, strlen(advice[i].start)) == 0)
            snprintf(last_clause, size - (size_t)(last_clause - message), "%s", advice[i].replacement);
}

int make_options(const Request *request, tourkit_options **options)
{
    int code = tourkit_options_new(options);
    for (int i = 0; i < request->setting_count && code == TOURKIT_OK; i++) {
        const Setting *setting = &request->settings[i];
        const struct Setter *setter = setting->setter;
        code = setter->set_int     ? setter->set_int(*options, (int)setting->whole)
               : setter->set_large ? setter->set_large(*options, setting->whole)
                                   : setter->set_real(*options, setting->real);
    }
    const CityLists *tours = &request->initial_tours;
    for (int i = 0; i < tours->lists && code == TOURKIT_OK; i++) {
        const int *tour = tours->cities + (size_t)i * (size_t)tours->length;
        int closed = tours->length > 1 && tour[0] == tour[tours->length - 1];
        code = tourkit_options_add_initial_tour(*options, tour, tours->length - closed);
    }
    return code;
}
