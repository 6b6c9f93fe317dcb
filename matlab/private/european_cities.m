function [lon, lat, names] = european_cities()
% The game's own board: forty cities, to a tenth of a degree.
    cities = {
        'Amsterdam', 4.9, 52.4;   'Athens', 23.7, 38.0;     'Barcelona', 2.2, 41.4;   'Belgrade', 20.5, 44.8
        'Bergen', 5.3, 60.4;      'Berlin', 13.4, 52.5;     'Bordeaux', -0.6, 44.8;   'Bucharest', 26.1, 44.4
        'Budapest', 19.0, 47.5;   'Copenhagen', 12.6, 55.7; 'Dublin', -6.3, 53.3;     'Edinburgh', -3.2, 56.0
        'Frankfurt', 8.7, 50.1;   'Geneva', 6.1, 46.2;      'Hamburg', 10.0, 53.6;    'Helsinki', 24.9, 60.2
        'Istanbul', 29.0, 41.0;   'Krakow', 19.9, 50.1;     'Kyiv', 30.5, 50.5;       'Lisbon', -9.1, 38.7
        'London', -0.1, 51.5;     'Madrid', -3.7, 40.4;     'Marseille', 5.4, 43.3;   'Milan', 9.2, 45.5
        'Munich', 11.6, 48.1;     'Odesa', 30.7, 46.5;      'Oslo', 10.8, 59.9;       'Palermo', 13.4, 38.1
        'Paris', 2.4, 48.9;       'Prague', 14.4, 50.1;     'Riga', 24.1, 56.9;       'Rome', 12.5, 41.9
        'Seville', -6.0, 37.4;    'Sofia', 23.3, 42.7;      'Stockholm', 18.1, 59.3;  'Tirana', 19.8, 41.3
        'Vienna', 16.4, 48.2;     'Vilnius', 25.3, 54.7;    'Warsaw', 21.0, 52.2;     'Zagreb', 16.0, 45.8
    };
    cities = reshape(cities', 3, []);
    names = cities(1, :);
    lon = [cities{2, :}];
    lat = [cities{3, :}];
end
