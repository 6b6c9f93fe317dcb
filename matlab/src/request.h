/* The arguments of tourkit_solve as plain values. Reading them may raise errors, so it comes before any handle exists. */
#ifndef REQUEST_H
#define REQUEST_H

#include "gateway.h"

typedef enum { FROM_FILE, FROM_MATRIX, FROM_EDGES, FROM_POINTS, FROM_LAT_LON } Source;

/* An option that one of the library's setters takes as a single number. */
typedef struct {
    const struct Setter *setter;
    int64_t whole;
    double real;
} Setting;

/* Lists of equally many cities, one after another, counted from 0. */
typedef struct {
    int *cities;
    int lists, length;
} CityLists;

typedef struct {
    Source source;
    const char *path;
    const double *numbers;
    int cities, layout, dimensions;
    double radius;
    /* The ends of an edge list. Its costs are the numbers. */
    CityLists edges;
    int directed, allow_negative, has_no_link;
    double no_link;

    Setting *settings;
    int setting_count;
    CityLists initial_tours, fixed_edges;
    /* Which argument is the progress function, counted from 1; or 0. */
    int progress_place;
} Request;

Request read_request(const Call *call);

/* These return the library's code and never raise an error. The caller frees the handle in either case. */
int make_problem(const Request *request, tourkit_problem **problem);
int make_options(const Request *request, tourkit_options **options);
/* Where make_problem's message says how to go on in C, or not at all, makes it name the options of tourkit_solve. */
void name_our_options(char *message, size_t size);

#endif
