function best = shortest_by_brute_force(D, closed, allowed)
% The least cost over all orders of the cities, or over those rows of orders for which allowed is true.
    orders = perms(1:rows(D));
    if nargin > 2
        orders = orders(allowed(orders), :);
    end
    if closed
        orders = [orders, orders(:, 1)];
    end
    best = min(sum(D(sub2ind(size(D), orders(:, 1:end - 1), orders(:, 2:end))), 2));
end
